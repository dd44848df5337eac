<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="switchhook-script-${project.version}">
  <feature name="switchhook-script" version="${project.version}" description="The ccScript dialect and its modules">
  </feature>
</features>
