/* Tells archives and encodings by their first bytes. */
#ifndef READ_BYTES_RECOGNISE_H
#define READ_BYTES_RECOGNISE_H

#include "read/bytes/stream.h"

/* Puts decoders on top until the stream gives 8-bit text. */
tc_status stream_push_decoders(Stream **top);

#endif
