<?xml version="1.0" encoding="UTF-8"?>
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5">
  <fragilityModel id="example" assetCategory="buildings" lossCategory="structural">
    <description>Made-up functions for tests</description>
    <limitStates>ds1 ds2 ds3 ds4</limitStates>
    <fragilityFunction id="own/A:1" format="continuous" shape="logncdf">
      <imls imt="SA(0.3)" noDamageLimit="0.05" minIML="0.01" maxIML="2"/>
      <params ls="ds1" mean="0.3" stddev="0.18"/>
      <params ls="ds2" mean="0.5" stddev="0.3"/>
      <params ls="ds3" mean="0.8" stddev="0.48"/>
      <params ls="ds4" mean="1.3" stddev="0.8"/>
    </fragilityFunction>
    <fragilityFunction id="tapia pisada" format="discrete">
      <imls imt="PGA" noDamageLimit="0.05">0.1 0.2 0.4 0.8</imls>
      <poes ls="ds1">0.4 0.8 0.95 1</poes>
      <poes ls="ds2">0.2 0.5 0.85 0.98</poes>
      <poes ls="ds3">0.1 0.3 0.7 0.9</poes>
      <poes ls="ds4">0 0.1 0.4 0.8</poes>
    </fragilityFunction>
  </fragilityModel>
</nrml>
