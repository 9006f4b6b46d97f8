import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The visitors who wait at reception, with constants, streams and a buffer that is handed around. */
public class Visitors {
  private static final String HEAD = "<html><head><title>Visitors</title></head><body>";
  private static final String FOOT = "</body>" + "</html>";
  private static final String ROW = "<tr><td>%s</td><td align=\"right\"><b>%d</b> min</td></tr>";

  private final StringBuffer page = new StringBuffer(HEAD);
  private final Map<String, Integer> waiting;

  Visitors(Map<String, Integer> waiting) {
    this.waiting = waiting;
  }

  private static String escapeHtml(String text) {
    return text == null ? "" : text.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static void appendKey(StringBuffer out, int index, String label, String action) {
    out.append("<softkey index=\"").append(index).append('"');
    out.append(" label=\"" + label + "\" action=\"" + action + "\"/>");
  }

  private void addTable() {
    if (waiting.isEmpty()) {
      page.append("Nobody is waiting.");
      return;
    }
    String rows =
        waiting.entrySet().stream()
            .map(entry -> String.format(ROW, escapeHtml(entry.getKey()), entry.getValue()))
            .collect(Collectors.joining("\n", "<table border=\"0\"><tbody>", "</tbody></table>"));
    page.append(rows);
  }

  private void addForm() {
    List<String> lines = new ArrayList<>();
    lines.add("<form action=\"/sign?out=1&amp;desk=2\" method=\"post\">");
    lines.add("<p>Badge<br/><input type=\"text\" name=\"badge\"/></p>");
    lines.add("<input type=\"submit\" value=\"Done\"/>");
    lines.add("</form>");
    page.append(String.join("\n", lines));
  }

  @Override
  public String toString() {
    page.append("<p>At the <b>front</b> desk</p>");
    addTable();
    addForm();
    page.append("<p><a href=\"tel://%d\">Reception</a></p>".formatted(5550100));
    appendKey(page, 1, "Update", "SoftKey:Refresh");
    appendKey(page, 2, "Today", "SoftKey:Fetch;/visitors?day=0&amp;all=1");
    return page.append(FOOT).toString();
  }

  public static void main(String[] args) {
    System.out.println(new Visitors(Map.of("Nuts & Bolts", 12)));
  }
}
