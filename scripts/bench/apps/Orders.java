import java.io.PrintWriter;
import java.util.List;

/** Open orders, written as a servlet would. */
public class Orders {
  record Order(int id, String customer) {}

  static String escapeXml(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  static void write(PrintWriter out, List<Order> orders) {
    out.println("<html><head><title>Orders</title></head><body>");
    out.printf("<p><b>%d</b> open<br/>today</p>%n", orders.size());
    StringBuilder rows = new StringBuilder();
    for (Order order : orders) {
      rows.append("<tr><td><a href=\"/order?id=").append(order.id()).append("&amp;short=1\">");
      rows.append(escapeXml(order.customer())).append("</a></td>");
      rows.append(String.format("<td align=\"right\">%d</td></tr>", order.id()));
    }
    out.println("<table width=\"100%\"><tbody>" + rows + "</tbody></table>");
    out.print("""
        <form action="/find" method="get">
          <input type="text" name="customer"/><input type="submit" value="Find"/>
        </form>
        <p><a href="tel://5550142">Dispatch</a></p>
        <softkey index="1" label="Update" action="SoftKey:Refresh"/>
        """);
    out.println("<softkey index=\"2\" label=\"Late\" action=\"SoftKey:Fetch;/orders?late=1&amp;page=1\"/>");
    out.println("</body></html>");
  }

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out);
    write(out, List.of(new Order(7, "Nuts & Bolts"), new Order(8, "Attic")));
    out.flush();
  }
}
