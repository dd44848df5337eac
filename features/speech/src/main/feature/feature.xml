<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="switchhook-speech-${project.version}">
  <feature name="switchhook-phrasebook-en" version="${project.version}" description="English phrases">
    <bundle>mvn:org.switchhook/org.switchhook.phrasebook.en/${project.version}</bundle>
  </feature>

  <feature name="switchhook-phrasebook-fr" version="${project.version}" description="French phrases">
    <bundle>mvn:org.switchhook/org.switchhook.phrasebook.fr/${project.version}</bundle>
  </feature>

  <feature name="switchhook-phrasebook-ru" version="${project.version}" description="Russian phrases">
    <bundle>mvn:org.switchhook/org.switchhook.phrasebook.ru/${project.version}</bundle>
  </feature>

  <feature name="switchhook-synthesizer-program" version="${project.version}" description="Speech from a local program">
    <bundle>mvn:org.switchhook/org.switchhook.synthesizer.program/${project.version}</bundle>
  </feature>

  <feature name="switchhook-synthesizer-http" version="${project.version}" description="Speech from an HTTP endpoint">
    <bundle>mvn:org.switchhook/org.switchhook.synthesizer.http/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-say" version="${project.version}" description="The say command">
    <bundle>mvn:org.switchhook/org.switchhook.module.say/${project.version}</bundle>
  </feature>

  <feature name="switchhook-speech" version="${project.version}" description="Phrasebooks and speech synthesis">
    <feature>switchhook-phrasebook-en</feature>
    <feature>switchhook-phrasebook-fr</feature>
    <feature>switchhook-phrasebook-ru</feature>
    <feature>switchhook-synthesizer-program</feature>
    <feature>switchhook-synthesizer-http</feature>
    <feature>switchhook-module-say</feature>
  </feature>
</features>
