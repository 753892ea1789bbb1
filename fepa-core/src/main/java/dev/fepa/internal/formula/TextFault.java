package dev.fepa.internal.formula;

/** A fault at an offset into some text. Whoever knows where the text came from reports it. */
public final class TextFault extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public final int at;
  public final String reason;

  public TextFault(int at, String reason) {
    super(reason);
    this.at = at;
    this.reason = reason;
  }
}
