<PolycomIPPhone>
  <Data priority="critical">
    <b>Pat Sample</b><br/>
    <a href="tel://5550142">Call 555-0142</a>
    <hr/>
    Asked on the web site for a call about order 1042.
  </Data>
</PolycomIPPhone>
