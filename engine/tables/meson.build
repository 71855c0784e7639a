tables_sources = files(
  'table_text.c',
)

tables_dep = declare_dependency(
  link_with: static_library('tables', tables_sources, dependencies: base_dep),
  dependencies: base_dep,
)
