<?xml version="1.0" encoding="UTF-8"?>
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5">
  <fragilityModel id="sismaula" assetCategory="buildings" lossCategory="structural">
    <description>Three made-up capacities</description>
    <limitStates>slight moderate extensive complete</limitStates>
    <fragilityFunction id="f0" format="continuous" shape="logncdf">
      <imls imt="PGA" minIML="0.01" maxIML="20" />
      <params ls="slight" mean="0.115918666389" stddev="0.100726228124" />
      <params ls="moderate" mean="0.21858948519" stddev="0.18994088732" />
      <params ls="extensive" mean="0.331196189682" stddev="0.287789223213" />
      <params ls="complete" mean="0.559721560563" stddev="0.486363787229" />
    </fragilityFunction>
    <fragilityFunction id="f1" format="continuous" shape="logncdf">
      <imls imt="PGA" minIML="0.01" maxIML="20" />
      <params ls="slight" mean="0.268300475773" stddev="0.213348013745" />
      <params ls="moderate" mean="0.505938040029" stddev="0.402313397348" />
      <params ls="extensive" mean="0.766572787923" stddev="0.609565753558" />
      <params ls="complete" mean="1.29550801159" stddev="1.03016612351" />
    </fragilityFunction>
    <fragilityFunction id="f2" format="continuous" shape="logncdf">
      <imls imt="PGA" minIML="0.01" maxIML="20" />
      <params ls="slight" mean="0.691723828177" stddev="0.501569524774" />
      <params ls="moderate" mean="1.30439350456" stddev="0.945816818144" />
      <params ls="extensive" mean="1.97635379479" stddev="1.43305578507" />
      <params ls="complete" mean="3.3400379132" stddev="2.42186427676" />
    </fragilityFunction>
  </fragilityModel>
</nrml>
