preset_table = custom_target('preset_table',
  output: 'preset_table.inc',
  command: [find_program('embed_presets.py'), '@OUTPUT@', preset_files],
)

case_sources = files(
  'case.c',
  'case_files.c',
  'case_values.c',
  'edit.c',
  'entry.c',
  'grading.c',
  'key_table.c',
  'keys.c',
  'mesh_units.c',
  'mirrors.c',
  'patch.c',
  'path.c',
  'presets.c',
  'read_body.c',
  'read_case.c',
  'read_initial.c',
  'read_shape.c',
  'read_waves.c',
  'schema.c',
  'schema_setting.c',
  'scheme_choice.c',
  'tree.c',
  'tree_parse.c',
  'yaml_text.c',
)

case_dep = declare_dependency(
  link_with: static_library('case', case_sources, preset_table,
    c_args: math_args,
    dependencies: [geometry_dep, waves_dep, yaml_dep],
  ),
  dependencies: [geometry_dep, tables_dep, waves_dep],
)
