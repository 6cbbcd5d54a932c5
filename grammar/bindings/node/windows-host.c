// Only the prebuilt Windows addons have this file. A DLL names the program that it imports from, but an addon may be
// loaded by node.exe, by Electron or by a renamed copy of either. So this one imports nothing from its host, and looks
// the functions up in the running program as it is loaded. node-gyp has a hook of its own for that.

#include <windows.h>

// A function that the addon calls and that is missing here is an error when linking.
#define HOST_FUNCTIONS(X)                                                                                   \
  X(napi_create_array) X(napi_create_array_with_length) X(napi_create_arraybuffer) X(napi_create_external)  \
  X(napi_create_string_utf8) X(napi_create_typedarray) X(napi_define_properties) X(napi_get_array_length)   \
  X(napi_get_cb_info) X(napi_get_element) X(napi_get_null) X(napi_get_typedarray_info)                      \
  X(napi_get_value_external) X(napi_get_value_string_utf16) X(napi_get_value_uint32) X(napi_set_element)    \
  X(napi_throw_error) X(uv_mutex_destroy) X(uv_mutex_init) X(uv_mutex_lock) X(uv_mutex_unlock)              \
  X(uv_thread_create) X(uv_thread_join)

// The compiler calls an imported function through a pointer of this name, which an import library would define.
#define DEFINE_POINTER(name) FARPROC __imp_##name;
HOST_FUNCTIONS(DEFINE_POINTER)

// If a function is missing, the addon fails to load, and the WebAssembly parser takes over.
BOOL WINAPI DllMain(HINSTANCE addon, DWORD reason, LPVOID reserved) {
  if (reason != DLL_PROCESS_ATTACH) return TRUE;
  HMODULE host = GetModuleHandleW(NULL);
#define LOOK_UP(name) \
  if ((__imp_##name = GetProcAddress(host, #name)) == NULL) return FALSE;
  HOST_FUNCTIONS(LOOK_UP)
  return TRUE;
}
