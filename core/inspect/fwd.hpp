#pragma once

// The results of inspection are plain values, so their headers leave out the renderer's.

namespace shadelab {

class Inspector;
class Progress;
struct DrawOptions;
struct PreparedView;

} // namespace shadelab
