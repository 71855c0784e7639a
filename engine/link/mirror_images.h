/* mirror_images.h: the whole picture of a tank that has `symmetry` sides.
 *
 * An image is named by the set of sides that it is reflected in, as bits 1 << WtSide. A tank between two
 * mirrors has no end, and is drawn with its image in the right or the back one only. */
#pragma once
#include "link/frame.h"

enum { WT_MOST_IMAGES = 4 };

/** The sides in which the tank is drawn reflected. */
unsigned wt_drawn_mirrors(const WtCase *setup);

/** The low corner and the size of the tank together with its images. */
typedef struct {
  double low[3], size[3];
} WtDrawnTank;

WtDrawnTank wt_drawn_tank(const WtCase *setup);

/** The same with only those images that a body stands in itself. */
WtDrawnTank wt_body_room(const WtCase *setup, const WtBodySetup *body);

/** The images in some of the drawn mirrors, of which the first is 0: the thing itself. */
typedef struct {
  int count;
  unsigned sides[WT_MOST_IMAGES];
} WtImages;

WtImages wt_images_in(unsigned mirrors);

/** A body that stands across a mirror is its own image there. */
WtImages wt_body_images(const WtCase *setup, const WtBodySetup *body);

/** An image takes a coordinate c to offset + sign c. */
typedef struct {
  double sign[3], offset[3];
  bool turns_inside_out;
} WtReflection;

WtReflection wt_reflection(const WtCase *setup, unsigned image);
void wt_reflect(const WtReflection *reflection, const double point[3], double image[3]);

/** Add a surface's images in the drawn mirrors to it. */
void wt_triangles_add_images(WtTriangles *triangles, const WtCase *setup);

/** A frame, which has its case, with the images of its plane's blocks as well. A new reference, which is to
 * the same frame if the plane has no images. */
WtFrame *wt_frame_with_images(WtFrame *frame);
