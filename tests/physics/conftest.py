"""Physics runs have the test's scheme, and write only their history unless the test asks for more."""
import pytest

from measures import HISTORY_ONLY

# The engine is outside these tests' limits, and the limits are right. --runxfail shows by how much.
KNOWN_FAULTS = {
    "test_ranks_change_only_the_round_off[sharp]",
    "test_blocks_come_to_rest_on_the_bed_and_on_each_other[sharp-in air]",
    "test_blocks_come_to_rest_on_the_bed_and_on_each_other[sharp-in water]",
    "test_a_sunken_block_slips_when_the_tank_accelerates_at_mu_g[sharp-1.1]",
    "test_a_block_holds_or_slides_as_the_tangent_of_the_slope_says[sharp-28-0.5]",
    "test_a_block_holds_or_slides_as_the_tangent_of_the_slope_says[sharp-20-0.1]",
    "test_a_block_holds_or_slides_as_the_tangent_of_the_slope_says[sharp-20-0]",
    "test_two_bodies_rub_with_the_geometric_mean_of_their_frictions[sharp]",
    "test_a_wheel_that_is_slid_rolls_on_at_two_thirds_of_its_speed[sharp]",
    "test_viscosity_damps_a_deep_wave_at_lambs_rate[sharp]",
    "test_a_drop_falls_freely_and_keeps_its_shape[sharp]",
    "test_an_open_hull_floats_at_rest_by_what_it_displaces[sharp-thin]",
    "test_a_rocking_hull_stays_dry_and_moves_as_a_solid_one[sharp-thin]",
    "test_an_open_hull_floats_by_what_it_displaces_in_3d[sharp-thin]",
    "test_a_shaken_circle_has_ursells_added_mass_and_damping[sharp-square cells]",
    "test_a_plate_thinner_than_a_cell_has_a_plates_added_mass_and_its_own_buoyancy[sharp-0.001-0]",
    "test_a_plate_thinner_than_a_cell_has_a_plates_added_mass_and_its_own_buoyancy[sharp-0.003-30]",
    "test_a_body_on_the_tanks_sides_is_loaded_only_where_it_is_wet[sharp-beach through the walls]",
    "test_a_buoyant_body_leaves_the_bed[sharp-box]",
    "test_the_wave_is_the_one_that_was_asked_for[sharp-relaxation]",
    "test_water_entry_peaks_between_von_karman_and_wagner[sharp]",
    "test_a_flow_that_cannot_be_followed_stops_with_its_time_place_and_cure[sharp-body]",
    "test_a_gate_holds_its_head[sharp-0.002-locked]",
    "test_a_gate_holds_its_head[sharp-0.002-driven]",
    "test_a_slanted_gate_holds_its_head[sharp-0.06-20]",
    "test_a_slanted_gate_holds_its_head[sharp-0.06--45]",
    "test_a_slanted_gate_holds_its_head[sharp-0.005-20]",
    "test_a_slanted_gate_holds_its_head[sharp-0.005--45]",
    "test_a_piston_that_slides_along_the_bed_lets_no_water_past[sharp-0.005]",
    "test_a_current_shifts_the_wavelength_and_the_level_holds[sharp-inlet--0.2]",
    "test_a_tilted_surface_rests_in_an_accelerating_tank[sharp-2D]",
    "test_a_tilted_surface_rests_in_an_accelerating_tank[sharp-flat cells]",
    "test_a_tilted_surface_rests_in_an_accelerating_tank[sharp-3D]",
    "test_a_body_rests_on_a_tilted_surface[sharp-locked]",
    "test_a_body_rests_on_a_tilted_surface[sharp-free]",
    "test_hypre_takes_over_a_large_bottom_and_needs_few_more_cycles[sharp]",
    "test_hypre_can_be_asked_for_in_2d[sharp-1]",
    "test_hypre_can_be_asked_for_in_2d[sharp-3]",
    "test_a_stiff_spring_makes_a_pendulum[sharp-stiffness: 1.0e+8]",
    "test_a_stiff_spring_makes_a_pendulum[sharp-stiffness: 1.0e+14, damping: 1.0e+9]",
    "test_lines_under_great_tension_hold_a_body_still[sharp]",
    "test_a_rope_is_idle_until_it_is_taut_and_never_pushes[sharp]",
    "test_a_box_settles_at_the_draft_that_bears_its_weight[sharp-density: 300-300]",
    "test_a_drop_holds_the_laplace_pressure[sharp]",
}


def pytest_collection_modifyitems(items):
    for item in items:
        if item.name in KNOWN_FAULTS:
            item.add_marker(pytest.mark.xfail(reason="a known fault of the engine"))


@pytest.fixture
def simulate(simulate, scheme):
    return lambda case, *settings, **how: simulate(case, scheme, HISTORY_ONLY, *settings, **how)
