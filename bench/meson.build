executable('kernels', 'kernels.c', dependencies: engine_dep, build_by_default: not meson.is_subproject())
