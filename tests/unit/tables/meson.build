test('tables/table', executable('test_table', 'test_table.c', dependencies: tables_dep), protocol: 'tap')
