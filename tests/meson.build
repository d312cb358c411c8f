check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

fs = import('fs')
here = meson.current_source_dir()
support = static_library(
  'support',
  run_command(find, here / 'support', '-name', '*.c', check: true).stdout().split(),
  dependencies: [engine_dep, check],
  build_by_default: false,
)
oracle = static_library(
  'oracle',
  files(
    'oracle/compare.c',
    'oracle/genes.c',
    'oracle/paired.c',
    'oracle/published.c',
    'oracle/ranking.c',
    'oracle/sketch.c',
    'oracle/splits.c',
    'oracle/study.c',
  ),
  dependencies: [engine_dep, check],
  build_by_default: false,
)
needs = {
  'test_invariance': declare_dependency(link_with: oracle),
  'test_properties': declare_dependency(link_with: oracle),
}

foreach source : run_command(find, here, '-maxdepth', '1', '-name', 'test_*.c', check: true).stdout().split()
  name = fs.stem(source)
  test(
    name,
    executable(name, source, link_with: support, dependencies: [needs.get(name, []), engine_dep, check], build_by_default: false),
    env: {'TREECERT_SHARED': meson.project_source_root() / '..' / 'shared'},
    timeout: 600,
  )
endforeach
