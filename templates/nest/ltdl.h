// NEST's headers include libtool's ltdl.h for this one type, and its wheel does not ship the file.
typedef struct lt__handle* lt_dlhandle;
