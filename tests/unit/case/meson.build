foreach name : ['case', 'edit', 'saved_files', 'settings']
  test('case/' + name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: test_support_dep),
    env: {'G_TEST_SRCDIR': meson.project_source_root()},
    protocol: 'tap',
    timeout: 120,
  )
endforeach
