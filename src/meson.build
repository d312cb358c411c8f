engine_sources = files(run_command(find, meson.current_source_dir(), '-name', '*.c', check: true).stdout().split())
