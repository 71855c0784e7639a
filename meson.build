project('wavetank', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=debugoptimized', 'warning_level=2', 'b_ndebug=true'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DWT_VERSION="@0@"'.format(meson.project_version()),
  # The versions that we use: what later ones deprecate stays quiet, and what they add is a warning.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_72',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_72',
  cc.get_supported_arguments('-Wstrict-prototypes', '-Wmissing-prototypes', '-Wshadow', '-Wvla'),
  language: 'c',
)

math_dep = cc.find_library('m')
glib_dep = dependency('glib-2.0', version: '>= 2.72')

subdir('presets')
subdir('engine')
if get_option('app')
  subdir('app')
endif
subdir('docs')
subdir('tests')
