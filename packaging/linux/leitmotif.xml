<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-leitmotif">
    <comment>Leitmotif workspace</comment>
    <icon name="leitmotif"/>
    <glob pattern="*.leitmotif"/>
  </mime-type>
</mime-info>
