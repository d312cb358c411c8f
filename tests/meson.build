here = meson.current_source_dir()
test_environment = {'TREECERT_SHARED': meson.project_source_root() / '..' / 'shared'}

if get_option('fuzzers')
  foreach source : run_command(find, here / 'fuzz', '-name', 'fuzz_*.c', check: true).stdout().split()
    executable(fs.stem(source), source, dependencies: engine_dep, link_args: '-fsanitize=fuzzer')
  endforeach
endif

check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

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
    'oracle/quartets.c',
    'oracle/ranking.c',
    'oracle/sketch.c',
    'oracle/splits.c',
    'oracle/study.c',
  ),
  # It is slow enough as it is, and is not what the sanitizers are there to check.
  c_args: '-fno-sanitize=all',
  override_options: ['optimization=3'],
  dependencies: [engine_dep, check],
  build_by_default: false,
)
wrap = []
foreach function : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'free', 'pthread_create']
  wrap += '-Wl,--wrap=' + function
endforeach
faults = declare_dependency(
  sources: files('faults/inject.c', 'faults/inputs.c', 'faults/scenarios.c'),
  link_args: wrap,
)
needs = {
  'test_distances': declare_dependency(link_with: oracle),
  'test_faults': cc.has_link_argument('-Wl,--wrap=unused') ? faults : disabler(),
  'test_invariance': declare_dependency(link_with: oracle),
  'test_per_tree': declare_dependency(link_with: oracle),
  'test_properties': declare_dependency(link_with: oracle),
}

foreach source : run_command(find, here, '-maxdepth', '1', '-name', 'test_*.c', check: true).stdout().split()
  name = fs.stem(source)
  test(
    name,
    executable(
      name,
      source,
      link_with: support,
      dependencies: [needs.get(name, []), engine_dep, check],
      build_by_default: false,
    ),
    env: test_environment,
    suite: 'library',
    timeout: 900,
  )
endforeach

# The system's Python comes first, because it sees the distribution's DendroPy and Biopython.
python = find_program('/usr/bin/python3', 'python3')
foreach source : run_command(find, here / 'cli', '-name', 'test_*.py', check: true).stdout().split()
  test(
    fs.name(source),
    python,
    args: ['-B', '-m', 'unittest', '-v', fs.stem(source)],
    workdir: here / 'cli',
    # Meson would fill new memory with noise, and RAxML, which some tests run, needs it zeroed.
    env: test_environment + {'TREECERT': program.full_path(), 'MALLOC_PERTURB_': '0'},
    depends: [program, shared_treecert, static_treecert],
    suite: 'cli',
    timeout: 900,
  )
endforeach
