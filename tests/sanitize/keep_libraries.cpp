// Sanitizer builds never unload a library. SDL unloads the OpenGL driver before LeakSanitizer looks, and all that the
// driver's globals held would then count as leaks, from no module that a suppression could name.
// It is weak, since every layer gets a copy.
extern "C" [[gnu::weak]] int dlclose(void* /*library*/) {
    return 0;
}
