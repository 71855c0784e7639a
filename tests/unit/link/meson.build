foreach name : ['message', 'channel', 'schedule', 'contour', 'frame_pictures']
  test('link/' + name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [link_dep, test_support_dep]),
    protocol: 'tap',
  )
endforeach
