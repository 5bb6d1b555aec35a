# The bare program is as optimised as shadelab, and shares no code with it but the loader.
add_executable(bench_bare bare.cpp)
target_compile_options(bench_bare PRIVATE -O2)
target_link_libraries(bench_bare PRIVATE glad header_libraries third_party::sdl2)

add_executable(bench main.cpp report.cpp mark_rows.cpp mesh_rows.cpp panorama_rows.cpp torus.cpp window_rows.cpp)
target_compile_options(bench PRIVATE -O1)
target_link_libraries(bench PRIVATE test_support shadelab_app)
add_dependencies(bench shadelab bench_bare)
