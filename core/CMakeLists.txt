include(embed.cmake)

file(GLOB_RECURSE built_in CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/presets/* ${PROJECT_SOURCE_DIR}/core/*.txt)
list(FILTER built_in EXCLUDE REGEX "CMakeLists.txt$")
list(TRANSFORM built_in REPLACE "(.+)" "\\1=${PROJECT_SOURCE_DIR}/\\1")
embed_files(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp ${built_in}
    fonts/ui=${UI_FONT} fonts/heading=${HEADING_FONT} fonts/code=${CODE_FONT})

add_layer(base header_libraries PkgConfig::fmt Threads::Threads)
target_sources(shadelab_base PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
add_layer(os)
add_layer(extract)
add_layer(files)
add_layer(image PkgConfig::png)
add_layer(glsl)
add_layer(text)
add_layer(mesh PkgConfig::glu tinyobjloader)

# The importer is a program of its own, so that its libraries can neither crash the lab nor slow its start.
add_layer(import PkgConfig::importer)
add_executable(shadelab-import $<TARGET_OBJECTS:shadelab_import>)
target_link_libraries(shadelab-import PRIVATE shadelab_import)
set_property(GLOBAL PROPERTY top_layer shadelab_mesh)
include(GNUInstallDirs)
file(RELATIVE_PATH to_libexec ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR})
set_source_files_properties(os/importer.cpp PROPERTIES COMPILE_DEFINITIONS INSTALLED_IMPORTER_FOLDER="${to_libexec}/shadelab")

add_layer(scene)
add_dependencies(shadelab_scene shadelab-import)
add_layer(binding)
add_layer(rewrite)
add_layer(gl glad)
add_layer(draw)
add_layer(trial)
add_layer(render)
add_layer(exercise)
add_layer(inspect)
add_library(shadelab_core ALIAS shadelab_inspect)
