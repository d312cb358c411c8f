project(
  'treecert',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_FILE_OFFSET_BITS=64',
  cc.get_supported_arguments(
    # Fused multiply-adds would change last digits from one processor to another.
    '-ffp-contract=off',
    '-Wconversion',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wvla',
    '-Wformat=2',
    '-Wno-format-nonliteral',
  ),
  language: 'c',
)

zstd = dependency('libzstd', required: get_option('zstd'))
engine_dependencies = [
  dependency('threads'),
  cc.find_library('m', required: false),
  # Used as a header, with XXH_INLINE_ALL.
  dependency('libxxhash').partial_dependency(compile_args: true, includes: true),
  dependency('zlib'),
  zstd,
]
engine_arguments = ['-DHAVE_ZSTD=' + zstd.found().to_int().to_string()]

public_include = include_directories('include')
engine_include = include_directories('include', 'src')
find = find_program('find')

subdir('src')
engine = static_library(
  'engine',
  engine_sources,
  c_args: engine_arguments,
  include_directories: engine_include,
  dependencies: engine_dependencies,
  gnu_symbol_visibility: 'hidden',
)
engine_dep = declare_dependency(
  link_with: engine,
  compile_args: engine_arguments,
  include_directories: engine_include,
  dependencies: engine_dependencies,
)

subdir('tools')
subdir('tests')
