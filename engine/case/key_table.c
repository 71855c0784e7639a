#include "case/case_limits.h"
#include "case/keys.h"
#include "waves/wave.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

#define LENGTH .unit = "m", .low = 1e-9, .high = 1e6
#define DISTANCE .unit = "m", .low = 0, .high = 1e6
#define COORDINATE .unit = "m", .low = -1e6, .high = 1e6
#define DURATION .unit = "s", .low = 0, .high = 1e9
#define DENSITY .unit = "kg/m3", .low = 1e-6, .high = 1e9
#define VISCOSITY .unit = "Pa s", .low = 0, .high = 1e9
#define BOUNDARY .fallback = "no_slip", .words = WORDS("no_slip", "slip", "open", "periodic", "symmetry")
#define MOTION .fallback = "free", .words = WORDS("free", "locked"), .variables = "t", .live = true

/* In the order of the words of `shape`. */
enum {
  BOX = 1 << 0,
  CYLINDER = 1 << 1,
  SPHERE = 1 << 2,
  WEDGE = 1 << 3,
  POLYGON = 1 << 4,
  COMPOUNDS = 7 << 5,
  MESH = 1 << 8
};

enum {
  REGULAR = (1 << WT_THEORY_SOLITARY) - 1,
  SOLITARY = 1 << WT_THEORY_SOLITARY,
  JONSWAP = 1 << WT_THEORY_JONSWAP,
  SEAS = JONSWAP | 1 << WT_THEORY_PIERSON_MOSKOWITZ,
  FOCUSED = 1 << WT_THEORY_FOCUSED,
};

// clang-format off
static const WtCaseKey table[] = {
  {"", WT_KEY_SECTION, .help = "A case."},
  {"format", WT_KEY_INTEGER, "The version of the case format.", .low = 1, .high = 1, .fallback = "1",
   .advanced = true},
  {"title", WT_KEY_TEXT, "A name for the case.", .fallback = "", .live = true},
  {"description", WT_KEY_TEXT, "What the case shows, and what to try.", .fallback = "", .live = true},

  {"tank", WT_KEY_SECTION, "The tank and its still water.", .required = true},
  {"tank.size", WT_KEY_NUMBERS, "[length, height] for 2D, or [length, width, height] for 3D.", LENGTH,
   .required = true},
  {"tank.depth", WT_KEY_NUMBER, "The depth of still water; 0 is dry.", DISTANCE, .fallback = "0",
   .label = "Water depth"},
  {"tank.gravity", WT_KEY_NUMBER, "Acts downwards.", "m/s2", 0, 1e6, .fallback = "9.81", .live = true},
  {"tank.acceleration", WT_KEY_FORMULAS, "Of the whole tank, along each axis: a number, or a formula in t.", "m/s2",
   .variables = "t", .live = true},
  {"tank.boundaries", WT_KEY_SECTION, .help = "What each side of the tank is.", .advanced = true},
  {"tank.boundaries.left", WT_KEY_WORD, "The side at x = 0.", BOUNDARY},
  {"tank.boundaries.right", WT_KEY_WORD, "The side at the far end of x.", BOUNDARY},
  {"tank.boundaries.front", WT_KEY_WORD, "The side at y = 0, in 3D.", BOUNDARY, .only_3d = true},
  {"tank.boundaries.back", WT_KEY_WORD, "The side at the far end of y, in 3D.", BOUNDARY, .only_3d = true},
  {"tank.boundaries.bottom", WT_KEY_WORD, "The bed.", BOUNDARY},
  {"tank.boundaries.top", WT_KEY_WORD, "The lid.", BOUNDARY},
  {"tank.absorbers", WT_KEY_SECTION, .help = "Zones that damp waves."},
  {"tank.absorbers.left", WT_KEY_NUMBER, "The length of the zone at the left.", DISTANCE, .fallback = "0"},
  {"tank.absorbers.right", WT_KEY_NUMBER, "The length of the zone at the right.", DISTANCE, .fallback = "0"},
  {"tank.absorbers.front", WT_KEY_NUMBER, "The width of the zone at the front.", DISTANCE, .fallback = "0",
   .only_3d = true},
  {"tank.absorbers.back", WT_KEY_NUMBER, "The width of the zone at the back.", DISTANCE, .fallback = "0",
   .only_3d = true},

  {"fluids", WT_KEY_SECTION, .help = "The two fluids."},
  {"fluids.water", WT_KEY_SECTION, .help = "The fluid below the surface."},
  {"fluids.water.density", WT_KEY_NUMBER, "The water's density.", DENSITY, .fallback = "1000"},
  {"fluids.water.viscosity", WT_KEY_NUMBER, "The water's dynamic viscosity.", VISCOSITY, .fallback = "1.0e-3",
   .live = true},
  {"fluids.air", WT_KEY_SECTION, .help = "The fluid above the surface.", .advanced = true},
  {"fluids.air.density", WT_KEY_NUMBER, "The air's density.", DENSITY, .fallback = "1.2"},
  {"fluids.air.viscosity", WT_KEY_NUMBER, "The air's dynamic viscosity.", VISCOSITY, .fallback = "1.8e-5",
   .live = true},
  {"fluids.surface_tension", WT_KEY_NUMBER, "0.073 for clean water in air.", "N/m", 0, 1e6, .fallback = "0",
   .advanced = true},

  {"initial", WT_KEY_SECTION, .help = "Where the water is at the start.", .label = "Water at the start"},
  {"initial.surface", WT_KEY_FORMULA, "The elevation above tank.depth.", "m", .fallback = "0", .variables = "xy"},
  {"initial.water", WT_KEY_LIST, "Shapes added to the still water.", .high = WT_MAX_PARTS, .has_shape = true},
  {"initial.air", WT_KEY_LIST, "Shapes taken out of the water.", .high = WT_MAX_PARTS, .has_shape = true,
   .advanced = true},

  {"mesh", WT_KEY_SECTION, "The adaptive mesh.", .required = true},
  {"mesh.cell_size", WT_KEY_NUMBERS, "The size of the finest cells: one number, or one per axis.", LENGTH,
   .required = true},
  {"mesh.levels", WT_KEY_INTEGER, "Each level halves the cells; 1 is a uniform mesh.", .low = 1, .high = 12,
   .fallback = "3"},
  {"mesh.refine", WT_KEY_SECTION, .help = "What is refined besides the bodies.", .advanced = true,
   .label = "Refinement", .live = true},
  {"mesh.refine.surface", WT_KEY_WORD, "With auto, gentle waves away from bodies may lie on coarser cells.",
   .fallback = "auto", .words = WORDS("auto", "finest"), .live = true},
  {"mesh.refine.vorticity", WT_KEY_NUMBER, "Refine above this share of the largest vorticity; 0 is never.",
   .low = 0, .high = 1, .fallback = "0.25", .live = true},
  {"mesh.refine.boxes", WT_KEY_LIST, "Regions that keep the finest cells.", .high = 100, .live = true},
  {"mesh.refine.boxes.size", WT_KEY_NUMBERS, "The box's extent along each axis.", LENGTH, .required = true,
   .live = true},
  {"mesh.refine.boxes.position", WT_KEY_NUMBERS, "The box's centre.", COORDINATE, .live = true},

  {"time", WT_KEY_SECTION, .help = "How long to run, and in what steps."},
  {"time.end", WT_KEY_NUMBER, "When the run ends.", DURATION, .fallback = "10", .live = true, .label = "End time"},
  {"time.step", WT_KEY_NUMBER, "A fixed step, or the largest stable one.", "s", 1e-12, 1e6, .fallback = "auto",
   .words = WORDS("auto"), .live = true, .advanced = true, .label = "Time step"},

  {"waves", WT_KEY_SECTION, .help = "Waves made at the left end."},
  {"waves.theory", WT_KEY_WORD, "The kind of waves; auto picks a valid theory of regular ones.", .fallback = "auto",
   .words = WORDS("auto", "linear", "stokes2", "stokes5", "cnoidal", "solitary", "jonswap", "pierson_moskowitz",
                  "focused")},
  {"waves.height", WT_KEY_NUMBER, "From trough to crest; for a random sea, the significant height.", DISTANCE,
   .theories = REGULAR | SOLITARY | SEAS, .required = true, .live = true},
  {"waves.period", WT_KEY_NUMBER, "From crest to crest, at a fixed point; for a spectrum, at its peak.", "s", 1e-4, 1e5,
   .theories = REGULAR | SEAS | FOCUSED, .required = true, .live = true},
  {"waves.gamma", WT_KEY_NUMBER, "How sharp the spectrum's peak is; 1 is Pierson-Moskowitz.", .low = 1, .high = 20,
   .fallback = "3.3", .label = "Peakedness", .theories = JONSWAP | FOCUSED},
  {"waves.seed", WT_KEY_INTEGER, "Each seed gives another sea with the same spectrum.", .low = 0, .high = 4e9,
   .fallback = "1", .theories = SEAS},
  {"waves.focus", WT_KEY_SECTION, "Where and when the group's crests meet.", .theories = FOCUSED, .required = true},
  {"waves.focus.x", WT_KEY_NUMBER, "Where the crests meet, from the left end.", DISTANCE, .label = "Place",
   .required = true},
  {"waves.focus.time", WT_KEY_NUMBER, "When the crests meet.", DURATION, .required = true},
  {"waves.focus.amplitude", WT_KEY_NUMBER, "The crest above still water, by linear theory.", DISTANCE,
   .required = true},
  {"waves.current", WT_KEY_NUMBER, "A uniform current along x; a negative one opposes the waves.", "m/s", -1e4, 1e4,
   .fallback = "0"},
  {"waves.generation", WT_KEY_WORD, "In a zone that also absorbs reflections, or through the left wall.",
   .fallback = "relaxation", .words = WORDS("relaxation", "inlet"), .advanced = true},
  {"waves.zone_length", WT_KEY_NUMBER, "By default one wavelength, or 8 depths for a solitary wave.", LENGTH,
   .advanced = true},
  {"waves.ramp", WT_KEY_NUMBER, "The time to reach full height; by default two periods.", DURATION,
   .theories = REGULAR | SEAS | FOCUSED, .advanced = true},

  {"bodies", WT_KEY_LIST, "Rigid bodies.", .high = WT_MAX_BODIES, .has_shape = true, .live = true},
  {"bodies.name", WT_KEY_TEXT, .help = "Names its columns in the history; by default body1, body2 and so on."},
  {"bodies.density", WT_KEY_NUMBER, "By default half the water's.", DENSITY, .live = true},
  {"bodies.mass", WT_KEY_NUMBER, "In place of a density; in 2D, of one metre's width.", "kg", 1e-18, 1e18,
   .live = true, .advanced = true},
  {"bodies.center_of_mass", WT_KEY_NUMBERS, "In the body's frame; by default its centroid.", COORDINATE,
   .label = "Centre of mass", .advanced = true},
  {"bodies.inertia", WT_KEY_TABLE, "About the centre of mass: one moment in 2D; three, or three rows, in 3D.",
   "kg m2", .low = -1e30, .high = 1e30, .advanced = true},
  {"bodies.velocity", WT_KEY_NUMBERS, "At the start.", "m/s", .low = -1e4, .high = 1e4,
   .label = "Starting velocity"},
  {"bodies.friction", WT_KEY_NUMBER, "Coulomb's coefficient in contact.", .low = 0, .high = 10, .fallback = "0.5",
   .live = true, .advanced = true},
  {"bodies.inside", WT_KEY_WORD, "Whether still water fills its hollows; by default only if it is fixed.",
   .words = WORDS("dry", "flooded"), .advanced = true},
  {"bodies.dofs", WT_KEY_SECTION, "How it may move; one word stands for all.", .fallback = "free",
   .words = WORDS("free", "locked"), .live = true, .label = "Degrees of freedom"},
  {"bodies.dofs.surge", WT_KEY_FORMULA, "Along x: free, locked or a velocity.", "m/s", MOTION},
  {"bodies.dofs.sway", WT_KEY_FORMULA, "Along y, in 3D: free, locked or a velocity.", "m/s", MOTION,
   .only_3d = true},
  {"bodies.dofs.heave", WT_KEY_FORMULA, "Along z: free, locked or a velocity.", "m/s", MOTION},
  {"bodies.dofs.roll", WT_KEY_FORMULA, "About x, in 3D: free, locked or a rate.", "degrees/s", MOTION,
   .only_3d = true},
  {"bodies.dofs.pitch", WT_KEY_FORMULA, "About y: free, locked or a rate.", "degrees/s", MOTION},
  {"bodies.dofs.yaw", WT_KEY_FORMULA, "About z, in 3D: free, locked or a rate.", "degrees/s", MOTION,
   .only_3d = true},
  {"bodies.springs", WT_KEY_LIST, "Moorings and dampers, each from the body to a fixed point.",
   .high = WT_MAX_SPRINGS},
  {"bodies.springs.anchor", WT_KEY_NUMBERS, "The fixed end, in the tank's frame.", COORDINATE, .required = true},
  {"bodies.springs.attach", WT_KEY_NUMBERS, "The body's end, in its frame; by default at its position.", COORDINATE,
   .label = "Attachment"},
  {"bodies.springs.stiffness", WT_KEY_NUMBER, "The tension per metre of stretch.", "N/m", 0, 1e15, .fallback = "0",
   .live = true},
  {"bodies.springs.damping", WT_KEY_NUMBER, "The tension per rate of stretch.", "N s/m", 0, 1e15, .fallback = "0",
   .live = true},
  {"bodies.springs.length", WT_KEY_NUMBER, "Unstretched; by default the distance between its ends at the start.",
   DISTANCE, .label = "Length at rest"},
  {"bodies.springs.slack", WT_KEY_WORD, "Whether it goes slack like a rope, and never pushes.", .fallback = "false",
   .words = WORDS("false", "true"), .label = "Goes slack"},

  {"shape.shape", WT_KEY_WORD, "The kind of shape.", .required = true,
   .words = WORDS("box", "cylinder", "sphere", "wedge", "polygon", "union", "difference", "intersection",
                  "mesh")},
  {"shape.size", WT_KEY_NUMBERS, "A box's extent along each axis.", LENGTH, .shapes = BOX},
  {"shape.radius", WT_KEY_NUMBER, "The radius of a cylinder or a sphere.", LENGTH, .shapes = CYLINDER | SPHERE},
  {"shape.length", WT_KEY_NUMBER, "The extent along y of a cylinder, a wedge or a polygon, in 3D.", LENGTH,
   .only_3d = true, .shapes = CYLINDER | WEDGE | POLYGON},
  {"shape.width", WT_KEY_NUMBER, "The extent of a wedge along x.", LENGTH, .shapes = WEDGE},
  {"shape.deadrise", WT_KEY_NUMBER, "The angle of a wedge's sides above the horizontal.", "degrees", .low = 0.1,
   .high = 89.9, .shapes = WEDGE},
  {"shape.points", WT_KEY_TABLE, "A polygon's corners in order, each as [x, z].", COORDINATE, .shapes = POLYGON},
  {"shape.parts", WT_KEY_LIST, "The shapes that a compound is made of.", .high = WT_MAX_PARTS, .has_shape = true,
   .shapes = COMPOUNDS},
  {"shape.file", WT_KEY_TEXT, "An STL or OBJ file, relative to the case.", .shapes = MESH},
  {"shape.scale", WT_KEY_NUMBER, "Metres per unit of the file: 0.001 for millimetres.", .low = 1e-9, .high = 1e6,
   .fallback = "1", .shapes = MESH},
  {"shape.position", WT_KEY_NUMBERS, "Of a primitive's centroid, or of another shape's origin.", COORDINATE},
  {"shape.rotation", WT_KEY_NUMBERS, "Pitch in 2D; [roll, pitch, yaw] in 3D.", "degrees", .low = -3600, .high = 3600},

  {"probes", WT_KEY_LIST, "Gauges that are read at every step.", .high = WT_MAX_PROBES, .live = true},
  {"probes.name", WT_KEY_TEXT, .help = "Names its columns in the history; by default probe1, probe2 and so on."},
  {"probes.type", WT_KEY_WORD, "What it measures.", .fallback = "elevation",
   .words = WORDS("elevation", "pressure", "velocity")},
  {"probes.at", WT_KEY_NUMBERS, "Where it stands; an elevation probe has no z.", COORDINATE, .required = true,
   .label = "Position", .live = true},

  {"numerics", WT_KEY_SECTION, .help = "How the equations are solved.", .advanced = true},
  {"numerics.scheme", WT_KEY_WORD, "Sharp bodies and surface, or the paper's marker method, refined or not.",
   .fallback = "sharp", .words = WORDS("refined", "paper", "sharp")},
  {"numerics.transport", WT_KEY_WORD, "Marker method only: whether momentum has the same fluxes as mass.",
   .fallback = "consistent", .words = WORDS("consistent", "inconsistent")},
  {"numerics.gravity", WT_KEY_WORD, "Marker method only: with full, the solve feels a body's own weight.",
   .fallback = "balanced", .words = WORDS("balanced", "full")},
  {"numerics.smearing", WT_KEY_NUMBER, "Marker method only: density is smoothed this far to each side of a surface.",
   "cells", 0.5, 4, .fallback = "1.5"},
  {"numerics.cycles", WT_KEY_INTEGER, "Marker method only: passes through each step.", .low = 1, .high = 10,
   .fallback = "2"},
  {"numerics.tolerance", WT_KEY_NUMBER, "The error allowed in a solve's velocity.", "m/s", 1e-14, 1,
   .fallback = "1.0e-4"},

  {"output", WT_KEY_SECTION, .help = "What a run writes besides its history.", .advanced = true},
  {"output.field_interval", WT_KEY_NUMBER, "The simulated time between snapshots; 0 writes none.", DURATION,
   .fallback = "0.1", .live = true, .label = "Snapshot interval"},
  {"output.checkpoint_interval", WT_KEY_NUMBER, "The simulated time between checkpoints; 0 writes none.", DURATION,
   .fallback = "5", .live = true},

  {"changes", WT_KEY_LIST, "What is changed while the case runs.", .high = WT_MAX_CHANGES, .advanced = true},
  {"changes.time", WT_KEY_NUMBER, "It is made after the first step that reaches this time.", DURATION,
   .required = true},
  {"changes.set", WT_KEY_CHANGE, "Keys and their new values, such as {waves.height: 0.08}.", .required = true},
};
// clang-format on

const WtCaseKey *wt_case_keys(int *count)
{
  if (count)
    *count = G_N_ELEMENTS(table);
  return table;
}
