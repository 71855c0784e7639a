if get_option('b_sanitize') != 'none'
  add_test_setup('sanitized', exe_wrapper: find_program('unit/sanitized'), timeout_multiplier: 3, is_default: true)
endif

subdir('unit')
subdir('fuzz')
subdir('bench')
