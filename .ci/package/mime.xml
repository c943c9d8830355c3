<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-plateau-project">
    <comment>Plateau project</comment>
    <icon name="org.plateau.Plateau"/>
    <glob pattern="*.plateau"/>
  </mime-type>
</mime-info>
