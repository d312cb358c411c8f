"""Prints each branch's paired IC and ICA, through ctypes and the installed library.

    python3 score.py data/reference.nwk data/genes.nwk
"""
import contextlib
import ctypes
import math
import os
import sys
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_void_p

# The values of treecert.h's enumerations never change.
TC_SCHEME_PAIRED = 4
TC_VALUE_IC, TC_VALUE_ICA = 0, 1

# Without its prototype, ctypes would cut a returned pointer or double down to an int.
PROTOTYPES = {
    "tc_context_new": (c_int, [POINTER(c_void_p)]),
    "tc_error_message": (c_char_p, [c_void_p]),
    "tc_options_new": (c_int, [c_void_p, POINTER(c_void_p)]),
    "tc_options_add_scheme": (c_int, [c_void_p, c_int]),
    "tc_tree_read": (c_int, [c_void_p, c_char_p, c_void_p, POINTER(c_void_p)]),
    "tc_collection_new": (c_int, [c_void_p, c_void_p, c_void_p, POINTER(c_void_p)]),
    "tc_collection_read": (c_int, [c_void_p, POINTER(c_char_p), c_size_t]),
    "tc_score": (c_int, [c_void_p, c_void_p, c_void_p, POINTER(c_void_p)]),
    "tc_result_branch_count": (c_size_t, [c_void_p]),
    "tc_result_value": (c_double, [c_void_p, c_int, c_size_t, c_int]),
}

lib = ctypes.CDLL("libtreecert.1.dylib" if sys.platform == "darwin" else "libtreecert.so.1")
for name, prototype in PROTOTYPES.items():
    function = getattr(lib, name)
    function.restype, function.argtypes = prototype


def score(reference_path: str, gene_paths: list[str]) -> list[tuple[float, float]]:
    """IC and ICA for each branch; NaN where there is no evidence."""
    with contextlib.ExitStack() as cleanup:
        def handle(kind: str) -> c_void_p:
            pointer = c_void_p()
            cleanup.callback(getattr(lib, f"tc_{kind}_free"), pointer)
            return pointer

        def check(status: int) -> None:
            if status:
                raise RuntimeError(lib.tc_error_message(context).decode())

        context, options, reference, genes, result = map(
            handle, ("context", "options", "tree", "collection", "result"))
        if lib.tc_context_new(byref(context)):
            raise MemoryError
        check(lib.tc_options_new(context, byref(options)))
        check(lib.tc_options_add_scheme(options, TC_SCHEME_PAIRED))
        check(lib.tc_tree_read(context, os.fsencode(reference_path), None, byref(reference)))
        check(lib.tc_collection_new(context, reference, None, byref(genes)))
        paths = (c_char_p * len(gene_paths))(*map(os.fsencode, gene_paths))
        check(lib.tc_collection_read(genes, paths, len(paths)))
        check(lib.tc_score(genes, reference, options, byref(result)))
        values = [(lib.tc_result_value(result, TC_SCHEME_PAIRED, branch, TC_VALUE_IC),
                   lib.tc_result_value(result, TC_SCHEME_PAIRED, branch, TC_VALUE_ICA))
                  for branch in range(lib.tc_result_branch_count(result))]
    return values


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(f"usage: {sys.argv[0]} REFERENCE GENES...")
    try:
        branches = score(sys.argv[1], sys.argv[2:])
    except RuntimeError as error:
        sys.exit(str(error))
    for number, values in enumerate(branches, 1):
        print(number, *("NA" if math.isnan(value) else f"{value:.6f}" for value in values))


if __name__ == "__main__":
    main()
