"""The 88 constellations: IAU abbreviation, nominative and genitive."""

_TABLE = """
And Andromeda Andromedae; Ant Antlia Antliae; Aps Apus Apodis; Aql Aquila Aquilae; Aqr Aquarius Aquarii; Ara Ara Arae;
Ari Aries Arietis; Aur Auriga Aurigae; Boo Bootes Bootis; CMa Canis_Major Canis_Majoris; CMi Canis_Minor Canis_Minoris;
CVn Canes_Venatici Canum_Venaticorum; Cae Caelum Caeli; Cam Camelopardalis Camelopardalis; Cap Capricornus Capricorni;
Car Carina Carinae; Cas Cassiopeia Cassiopeiae; Cen Centaurus Centauri; Cep Cepheus Cephei; Cet Cetus Ceti;
Cha Chamaeleon Chamaeleontis; Cir Circinus Circini; Cnc Cancer Cancri; Col Columba Columbae;
Com Coma_Berenices Comae_Berenices; CrA Corona_Australis Coronae_Australis; CrB Corona_Borealis Coronae_Borealis;
Crt Crater Crateris; Cru Crux Crucis; Crv Corvus Corvi; Cyg Cygnus Cygni; Del Delphinus Delphini; Dor Dorado Doradus;
Dra Draco Draconis; Equ Equuleus Equulei; Eri Eridanus Eridani; For Fornax Fornacis; Gem Gemini Geminorum;
Gru Grus Gruis; Her Hercules Herculis; Hor Horologium Horologii; Hya Hydra Hydrae; Hyi Hydrus Hydri; Ind Indus Indi;
LMi Leo_Minor Leonis_Minoris; Lac Lacerta Lacertae; Leo Leo Leonis; Lep Lepus Leporis; Lib Libra Librae; Lup Lupus Lupi;
Lyn Lynx Lyncis; Lyr Lyra Lyrae; Men Mensa Mensae; Mic Microscopium Microscopii; Mon Monoceros Monocerotis;
Mus Musca Muscae; Nor Norma Normae; Oct Octans Octantis; Oph Ophiuchus Ophiuchi; Ori Orion Orionis; Pav Pavo Pavonis;
Peg Pegasus Pegasi; Per Perseus Persei; Phe Phoenix Phoenicis; Pic Pictor Pictoris;
PsA Piscis_Austrinus Piscis_Austrini; Psc Pisces Piscium; Pup Puppis Puppis; Pyx Pyxis Pyxidis; Ret Reticulum Reticuli;
Scl Sculptor Sculptoris; Sco Scorpius Scorpii; Sct Scutum Scuti; Ser Serpens Serpentis; Sex Sextans Sextantis;
Sge Sagitta Sagittae; Sgr Sagittarius Sagittarii; Tau Taurus Tauri; Tel Telescopium Telescopii;
TrA Triangulum_Australe Trianguli_Australis; Tri Triangulum Trianguli; Tuc Tucana Tucanae;
UMa Ursa_Major Ursae_Majoris; UMi Ursa_Minor Ursae_Minoris; Vel Vela Velorum; Vir Virgo Virginis; Vol Volans Volantis;
Vul Vulpecula Vulpeculae
"""
_SPELLINGS = {
    entry.split()[0]: [spelling.lower().split("_") for spelling in entry.split()] for entry in _TABLE.split(";")
}
_EXACT = {"".join(words): short for short, spellings in _SPELLINGS.items() for words in spellings}


def constellation(text: str) -> str | None:
    """The IAU abbreviation for `Oph`, `Ophiuchi`, `ophiuchus`, or an unambiguous shortening such as `Urs mi`."""
    words = text.lower().replace(".", " ").split()
    if short := _EXACT.get("".join(words)):
        return short
    fitting = [
        short
        for short, spellings in _SPELLINGS.items()
        if any(len(full) == len(words) and all(map(str.startswith, full, words)) for full in spellings)
    ]
    return fitting[0] if len(fitting) == 1 and len(words[0]) >= 3 else None
