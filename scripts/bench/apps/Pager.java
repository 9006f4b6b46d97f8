/** Builds a push from constants and a format. */
public class Pager {
  private static final String KEYS = "<softkey index='1' label='Seen' action='SoftKey:Exit'/>";

  static String escapeHtml(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  static String message(String ward, int extension, boolean isUrgent) {
    String body = "<p>Come to <b>" + escapeHtml(ward) + "</b></p>";
    if (isUrgent) {
      body += "<p>At once<br/>please</p>";
    }
    body += "<a href=\"tel://%d\">Call</a>".formatted(extension);
    return "<PolycomIPPhone><Data priority=\"critical\">" + body + KEYS + "</Data></PolycomIPPhone>";
  }

  public static void main(String[] args) {
    System.out.print(message("A & E", 4107, true));
  }
}
