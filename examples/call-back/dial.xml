<PolycomIPPhone>
  <URL priority="critical">/dial.spipx</URL>
</PolycomIPPhone>
