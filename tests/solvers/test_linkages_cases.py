import numpy as np

from machdyn_nb.solvers import linkages
from machdyn_nb.solvers.linkages import Body, Load
from tests.reference import cases

LINKS = ("crank", "coupler", "rocker")


def four_bar_of(case):
    names = (*LINKS, "frame")
    lengths = {f"{n}_length": case.get(n, case.get(f"{n}_length")) for n in names}
    return linkages.four_bar(crank_radius=lengths.pop("crank_length"), **lengths)


def size_and_angle(name, vector):
    return {name: np.hypot(*vector), f"{name}_angle": np.arctan2(vector[1], vector[0])}


def common_answers(result):
    motion = result.motion
    answers = {"torque": abs(result.torque), "torque_sense": result.torque_sense}
    for name in ("angle", "angular_velocity", "angular_acceleration"):
        answers |= {f"{link}_{name}": value for link, value in getattr(motion, name).items()}
    return answers


def running(case, chain, bodies):
    result = linkages.forces(
        chain,
        crank_angle=case.given.crank_angle,
        speed=case.given.crank_angular_velocity,
        angular_acceleration=case.given.crank_angular_acceleration,
        bodies=bodies,
    )
    return result, [linkages.inertia_force(result.motion, body=body) for body in bodies]


@cases("linkage-forces", "four-bar linkage: dynamic force analysis")
def test_pin_forces_with_an_accelerating_crank(case):
    given = case.given
    data = zip(
        LINKS, given.masses, given.centroidal_inertias, given.mass_centre_distances, strict=True
    )
    bodies = [Body(link=link, mass=m, inertia=i, mass_centre=g) for link, m, i, g in data]
    result, inertias = running(case, four_bar_of(case), bodies)
    velocity = result.motion.velocity
    case.check(
        **common_answers(result),
        # The case calls the pins O, A, B and C.
        **{
            f"pin_force_{theirs}": result.pin_force[ours]
            for theirs, ours in zip("OABC", "ABCD", strict=True)
        },
        speed_of_B=np.hypot(*velocity["C"]),
        speed_of_B_relative_to_A=np.hypot(*(velocity["C"] - velocity["B"])),
        mass_centre_accelerations=[one.acceleration for one in inertias],
        inertia_forces=[one.force for one in inertias],
        inertia_force_angles=[one.angle for one in inertias],
        inertia_force_offsets=[one.offset for one in inertias],
        driving_torque=abs(result.torque),
        driving_torque_sense=result.torque_sense,
    )


@cases("linkage-forces", "four-bar: inertia forces and drive torque")
def test_offset_inertia_forces_of_bars(case):
    given, chain = case.given, four_bar_of(case)
    bodies = [
        linkages.uniform_bar(chain, link=k, mass_per_length=given.bar_mass_per_length)
        for k in LINKS
    ]
    if case.get("crank_mass"):
        bodies[0] = Body(
            link="crank",
            mass=given.crank_mass,
            inertia=given.crank_inertia_about_mass_centre,
            mass_centre=given.crank_mass_centre_from_A,
        )
    result, inertias = running(case, chain, bodies)
    answers = common_answers(result)
    for link, one in zip(LINKS, inertias, strict=True):
        name = f"{link}_inertia_force"
        answers |= {name: one.force, f"{name}_angle": one.angle, f"{name}_offset": one.offset}
    case.check(**answers)


@cases("linkage-forces", "link: dynamically equivalent system")
def test_equivalent_masses(case):
    pair = linkages.equivalent_masses(
        mass=case.given.mass,
        radius_of_gyration=case.given.radius_of_gyration,
        mass_centre_distance=case.given.mass_centre_from_end,
    )
    case.check(
        second_mass_from_end=pair.percussion_distance,
        end_mass=pair.pin_mass,
        second_mass=pair.second_mass,
    )


@cases("linkage-forces", "slider-crank: static equilibrium")
def test_static_slider_crank(case):
    given = case.given
    result = linkages.forces(
        linkages.slider_crank(crank_radius=given.crank, rod_length=given.rod),
        crank_angle=given.crank_angle,
        loads=[Load(link="slider", force=given.slider_force, angle=np.pi)],
    )
    case.check(
        **common_answers(result) | {"rod_angle": abs(result.motion.angle["rod"])},
        rod_force=result.pin_force["C"],
        guide_reaction=np.hypot(*result.joint_force["frame", "slider"]),
    )


@cases(
    "linkage-forces",
    "four-bar: static equilibrium",
    "four-bar: static equilibrium, superposition",
    "four-bar: static equilibrium, offset coupler point",
)
def test_static_four_bar(case):
    chain = four_bar_of(case)
    if case.get("BE"):
        point = linkages.Point(name="E", link="coupler", distances=(case.given.BE, case.given.CE))
        chain = chain.replace(groups=[*chain.groups, point])
    loads = [
        Load(
            link=link,
            force=case.get(f"{link}_force"),
            angle=case.get(f"{link}_force_angle"),
            at=case.get(f"{link}_force_distance_from_{start}", "E"),
        )
        for link, start in zip(LINKS, "ABD", strict=True)
        if case.get(f"{link}_force")
    ]
    result = linkages.forces(chain, crank_angle=case.given.crank_angle, loads=loads)
    answers = common_answers(result) | {"coupler_force": result.pin_force["B"]}
    for (by, on), vector in result.joint_force.items():
        answers |= size_and_angle(f"force_{by}_on_{on}", vector)
    for method in (linkages.superposition, linkages.virtual_work):
        shares = zip(loads, method(result).shares, strict=True)
        case.check(
            **answers, **{f"torque_for_{load.link}_force_alone": share for load, share in shares}
        )


@cases("linkage-forces", "pin joint: friction circle")
def test_friction_circles(case):
    pins = {
        "radius": np.array(case.given.journal_diameters) / 2,
        "friction_coefficient": case.given.friction_coefficient,
    }
    case.check(
        radii_exact=linkages.friction_circle_radius(**pins),
        radii_approximate=linkages.friction_circle_radius(**pins, model="small angle"),
    )
