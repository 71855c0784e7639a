test_support_needs = declare_dependency(include_directories: '..', dependencies: [check_dep, json_dep])
test_support_dep = declare_dependency(
  link_with: static_library('test_support', 'cases.c', 'meshes.c', dependencies: test_support_needs),
  dependencies: test_support_needs,
)
