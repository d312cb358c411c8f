program_sources = run_command(find, meson.current_source_dir(), '-name', '*.c', check: true).stdout().split()

# The engine is linked in, since loading it would take a good part of a small run.
program = executable(
  'treecert',
  program_sources,
  include_directories: public_include,
  link_with: engine,
  dependencies: engine_dependencies,
  install: true,
)

install_man('treecert.1')
install_data(
  'treecert.bash',
  rename: 'treecert',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
