<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="switchhook-audio-${project.version}">
  <feature name="switchhook-audio" version="${project.version}" description="Every codec and file format">
  </feature>
</features>
