package dev.fepa.lump;

/** A guarantee was asked of something for which none is proved. An estimate may still serve. */
public final class NoGuaranteeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String reason;

  /** For a reason that is a clause. */
  public NoGuaranteeException(String reason) {
    super("Nothing can be guaranteed, because " + reason + ". Ask for an estimate");
    this.reason = reason;
  }

  /** What stands in the way, as a clause. */
  public String reason() {
    return reason;
  }
}
