<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-transportation-problem">
    <comment>Linear programme or network</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lp"/>
    <glob pattern="*.min"/>
    <glob pattern="*.edges"/>
    <glob pattern="*.edgelist"/>
  </mime-type>
</mime-info>
