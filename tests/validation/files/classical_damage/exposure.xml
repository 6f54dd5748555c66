<?xml version="1.0" encoding="UTF-8"?>
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5">
  <exposureModel id="sismaula" category="buildings" taxonomySource="sismaula">
    <description>One asset a building</description>
    <conversions>
      <costTypes />
    </conversions>
    <assets>exposure.csv</assets>
  </exposureModel>
</nrml>
