"""The options that say how fast the model turns."""

from dataclasses import replace

from rotascope.errors import located
from rotascope.messages import Option
from rotascope.options.rotation import euler_angles, rotation_way
from rotascope.options.value import Options, rivalry
from rotascope.scene.rates import Rates
from rotascope.scene.rotation import vector
from rotascope.scene.scene import Scene


def gives_motion(options: Options) -> bool:
    return options.past_lock or bool(options.those_given("rates", "body_rates"))


def with_given_motion(scene: Scene, options: Options) -> Scene:
    given = options.those_given("rates", "body_rates")
    if len(given) == 2:
        raise rivalry(*given)
    if options.past_lock:
        from rotascope.views.euler.steady import past_lock  # Most commands need no view, and start sooner without.

        if rival := rotation_way(options) or next(iter(given), None):
            raise rivalry("past_lock", rival)
        return past_lock(scene)
    with located(Option(given[0])):
        if options.rates:
            values = scene.tool.listed_from_angles(euler_angles(scene, options.rates, options), scene.rotation.order)
        else:
            values = vector(map(options.degrees, options.body_rates or ()))
        steady = scene.rates is not None and scene.rates.steady
        return replace(scene, rates=Rates("euler" if options.rates else "body", values, steady))
