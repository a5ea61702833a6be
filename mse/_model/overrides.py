"""The tables with which a file overrides its design code's required values and factors."""

from typing import Annotated

from pydantic import Field

from mse._model.schema import Model, Number

Ratio = Annotated[Number, Field(ge=0.01, le=100)]
Factor = Annotated[Number, Field(ge=0, le=10)]
Resistance = Annotated[Number, Field(ge=0.01, le=10)]

GLOBAL_KEYS = ("global", "deep-seated", "compound", "internal", "local")  # the keys of Required that are not checks


class GlobalRequired(Model):
    """Required factors of safety of the global analyses."""

    global_: Ratio | None = Field(None, alias="global", description="Factor of safety of the global analyses")
    deep_seated: Ratio | None = Field(
        None, alias="deep-seated", description="In place of global, for a surface that passes outside the layers"
    )
    compound: Ratio | None = Field(None, description="In place of global, for a surface partly through the layers")
    internal: Ratio | None = Field(None, description="In place of global, for a surface wholly among the layers")
    local: Ratio | None = Field(None, description="Factor of safety of local failures, which otherwise do not count")


class Required(GlobalRequired):
    """Required values by the check's name. A key that is left out keeps the code's value."""

    sliding: Ratio | None = Field(None, description="Sliding on the base")
    overturning: Ratio | None = Field(None, description="Overturning about the toe")
    eccentricity: Number | None = Field(None, gt=0, le=0.5, description="Upper limit of e/L")
    bearing: Ratio | None = Field(None, description="Bearing")
    service_eccentricity: Number | None = Field(
        None, alias="service-eccentricity", gt=0, le=0.5, description="Upper limit of e/L under unfactored loads"
    )
    service_bearing: Ratio | None = Field(None, alias="service-bearing", description="Bearing under unfactored loads")
    lateral_squeeze: Ratio | None = Field(None, alias="lateral-squeeze", description="3 cu over the fill's pressure")
    rupture: Ratio | None = Field(None, description="Rupture of a layer")
    pullout: Ratio | None = Field(None, description="Pullout of a layer")
    embedded_length: Ratio | None = Field(None, alias="embedded-length", description="Embedded length over 1 m")
    layer_sliding: Ratio | None = Field(None, alias="layer-sliding", description="Sliding along a layer")
    connection_rupture: Ratio | None = Field(None, alias="connection-rupture", description="Long-term connection")
    connection_pullout: Ratio | None = Field(None, alias="connection-pullout", description="Peak connection")


class SlopeRequired(GlobalRequired):
    """Required values of a reinforced slope, by the check's name. A key that is left out keeps the manual's value."""

    sliding: Ratio | None = Field(None, description="Sliding on the base")
    layer_sliding: Ratio | None = Field(None, alias="layer-sliding", description="Sliding along a layer")
    lateral_squeeze: Ratio | None = Field(None, alias="lateral-squeeze", description="Squeeze of a soft stratum")
    saturated_face: Ratio | None = Field(None, alias="saturated-face", description="Shallow slide of the wet face")
    required_force: Ratio | None = Field(None, alias="required-force", description="Total strength over the need")
    rupture: Ratio | None = Field(None, description="Strength of a layer over its share of the force")
    pullout: Ratio | None = Field(None, description="Pullout of a layer")
    embedded_length: Ratio | None = Field(None, alias="embedded-length", description="Le over its least value")


class Factors(Model):
    """Load and resistance factors. A key that is left out keeps the code's value."""

    ev_max: Resistance | None = Field(None, description="Greatest load factor on the weight of soil")
    ev_min: Resistance | None = Field(None, description="Least load factor on the weight of soil")
    eh_max: Resistance | None = Field(None, description="Load factor on earth thrust")
    es_max: Resistance | None = Field(None, description="Greatest load factor on dead surcharge")
    es_min: Factor | None = Field(None, description="Least load factor on dead surcharge")
    live: Factor | None = Field(None, description="Load factor on live loads")
    traffic_internal: Factor | None = Field(None, description="Load factor on traffic in a layer's tension")
    inertia: Resistance | None = Field(None, description="Load factor on the moment of the block's inertia")
    sliding: Resistance | None = Field(None, description="Resistance factor for sliding, on the base or a layer")
    bearing: Resistance | None = Field(None, description="Resistance factor for bearing")
    rupture: Resistance | None = Field(None, description="Resistance factor for rupture")
    pullout: Resistance | None = Field(None, description="Resistance factor for pullout")
    connection: Resistance | None = Field(None, description="Resistance factor for the connection")
