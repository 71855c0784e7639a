foreach name : ['compression', 'series']
  test('output/' + name,
    executable('test_' + name, 'test_' + name + '.c', '../../../engine/output/' + name + '.c',
      dependencies: [results_dep, deflate_dep, dependency('openmp')],
    ),
    protocol: 'tap',
  )
endforeach
