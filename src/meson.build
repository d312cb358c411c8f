engine_sources = files(run_command(find, meson.current_source_dir(), '-name', '*.c', check: true).stdout().split())
if import('fs').exists('write/figure/meson.build')
  subdir('write/figure')
endif
