<PolycomIPPhone>
  <Data priority="critical">
    <b>Call-back request</b><br/>
    <a href="tel://5550142">Call Pat Sample</a>
    <hr/>
    Pat (555-0142) asked on the web site about order 1042.
  </Data>
</PolycomIPPhone>
