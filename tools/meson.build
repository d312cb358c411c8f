program_sources = files(
  'common_options.c',
  'compare.c',
  'consensus.c',
  'genes.c',
  'genes_common.c',
  'heap.c',
  'help.c',
  'input.c',
  'main.c',
  'messages.c',
  'option_parser.c',
  'option_values.c',
  'output.c',
  'progress.c',
  'prune.c',
  'raxml.c',
  'raxml_call.c',
  'raxml_tree.c',
  'raxml_verbose.c',
  'reading_options.c',
  'report.c',
  'score.c',
  'simulate.c',
  'splits.c',
  'staged_file.c',
  'suggest.c',
  'timings.c',
  'windows.c',
)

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
