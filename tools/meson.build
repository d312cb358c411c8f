program_sources = run_command(find, meson.current_source_dir(), '-name', '*.c', check: true).stdout().split()
if program_sources.length() > 0
  program = executable(
    'treecert',
    program_sources,
    include_directories: public_include,
    link_with: engine,
    dependencies: engine_dependencies,
    install: true,
  )
endif
