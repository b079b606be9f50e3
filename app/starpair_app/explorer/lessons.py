"""The scenes that come with the explorer."""

from starpair.precision.model import ALMANAC_PLACE_ARCSEC
from starpair.precision.situation import Situation
from starpair_app.explorer.scenes import Scene

LESSONS = (
    Scene(
        "The optimum z₀",
        "clock",
        Situation(),
        "The azimuth star stands at the pole. Where is the best time star?",
        "Not in the zenith: there the time rests on one star alone, and F = 1. A little toward the equator, the zenith "
        "lies between the two stars, so both help to fix it and their errors partly cancel. Much farther, the time "
        "star is too far from the zenith to hold it well; the best is z₀.",
    ),
    Scene(
        "A zenith group, or a group at z₀",
        "clock",
        Situation(n=4),
        "Four time stars and one azimuth star: should the four be centred on the zenith?",
        "A zenith group needs no azimuth, but it also gets no help from the fifth star, so F = 1/4. At z₀ the fifth "
        "star carries some of the weight, and F falls by a tenth. The larger the group, the less one helper adds, and "
        "the nearer z₀ comes to the zenith.",
    ),
    Scene(
        "Losing one star",
        "loss",
        Situation(n=4, z_deg=6.3),
        "A cloud takes one of the four. Which group suffers less: the one about the zenith, or the one about z₀?",
        "The group about z₀ stays ahead whichever star is lost. It sits at the bottom of the curve, where a shift of "
        "its centre costs next to nothing. The zenith group sits on the slope, and even its luckiest loss does not "
        "bring it down as far.",
    ),
    Scene(
        "The best star for the azimuth",
        "azimuth",
        Situation(),
        "Now the azimuth matters, and the time star is in the zenith. Is the pole star the best partner?",
        "The pole is to the azimuth what the zenith is to the clock. A star at the pole gives the azimuth by itself, "
        "with F = 1. One in lower culmination, at p₀′, puts the pole between the two stars, and F falls to 3/4.",
    ),
    Scene(
        "One pair decides both",
        "both",
        Situation(z_deg=20.0, other_z_deg=-60.0),
        "Can one pair be good for the clock and for the azimuth?",
        "The same function gives both errors, read once from the zenith and once from the pole. Two stars less "
        "than 90° apart, with both the zenith and the pole between them, bring both values of F below 1. At 90° apart "
        "both are exactly 1, wherever the pair stands.",
    ),
    Scene(
        "Does the formula hold?",
        "trials",
        Situation(z_deg=18.4),
        "A thousand observers take this pair. Where do their results fall?",
        "Each dot is one night, adjusted from sights with random errors. The ellipses come from the formula alone, and "
        "hold 39 % and 86 % of the dots. Drag the azimuth star up to the time star, and the cloud becomes a slanting "
        "streak: clock and azimuth can no longer be told apart.",
    ),
    Scene(
        "Lateral refraction",
        "lateral",
        Situation(),
        "Tilted air shifts the zenith star half an arcsecond west. What goes wrong: clock, azimuth or both?",
        "With one star in the zenith and one at the pole, the first spoils only the clock and the second only the "
        "azimuth. The two stars still define a plane, so no residual shows the fault. It does not average out while "
        "the air stays the same: only another night helps.",
    ),
    Scene(
        "Döllen's usable range",
        "doellen",
        Situation(z_deg=30.0),
        "With the pole star as partner, how far from the zenith may the time star be?",
        "Any star between the zenith and the equator is at least as good as a zenith star. The best lies 14° to 19° "
        "from the zenith in middle latitudes. Toward the tropics the range shrinks, and the pole star sinks into "
        "bad air.",
    ),
    Scene(
        "The prime vertical",
        "prime-vertical",
        Situation(west_deg=40.0, east_deg=40.0),
        "The east star is 40° from the zenith. Should the west star match it?",
        "No: the west star does better at z₀, less than half as far. The stars fix the plane where it passes the "
        "zenith, just as in the meridian, so the same F applies. Best of all are two stars close to the zenith.",
    ),
    Scene(
        "Struve's one star, or two",
        "struve",
        Situation(west_deg=20.0, place_arcsec=ALMANAC_PLACE_ARCSEC, air_arcsec=0.0),
        "One star in the east and again in the west, or two different stars?",
        "One star brings the same error of declination twice, so it does not average out. Two stars bring two "
        "independent errors, and can follow each other within minutes while the instrument holds still. With today's "
        "star places, the shorter wait is the main gain.",
    ),
    Scene(
        "From Pewzow to Horrebow-Talcott",
        "pewzow",
        Situation(offset_deg=40.0),
        "How far from the meridian should a latitude pair be?",
        "The nearer to the meridian, the more an altitude says of the latitude, and the less the timing matters. In "
        "the meridian itself the stars no longer cross a horizontal wire, so a micrometer must take the clock's place. "
        "That limit is the Horrebow-Talcott method.",
    ),
    Scene(
        "Pewzow with a wrong clock",
        "symmetry",
        Situation(offset_deg=25.0, asymmetry_deg=10.0),
        "The clock is one second wrong. Where must the north star be for the latitude to stay right?",
        "Stars that mirror each other in the prime vertical sink at the same rate. A wrong clock then moves both "
        "computed altitudes alike, and the method uses only their difference. Any asymmetry lets a part of the "
        "clock's error through.",
    ),
    Scene(
        "Zinger's pairs",
        "zinger",
        Situation(offset_deg=30.0),
        "Where do two stars at one altitude give the best time?",
        "In the prime vertical, where altitudes change fastest. There F = 1/2, which the meridian reaches only with "
        "both stars in the zenith. The minimum is flat, so 20° to either side costs little and offers many more pairs.",
    ),
    Scene(
        "The methods compared",
        "budgets",
        Situation(),
        "What limits a pair: the observer, the telescope, the air or the star places?",
        "The longest part of each bar is the limit. More wires and magnification shrink only the first two; the air "
        "and the star places need more pairs. Set the places to 0.3″, as in the old almanacs, to see what the "
        "satellites' catalogues have gained.",
    ),
)
