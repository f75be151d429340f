package outside;

public enum Tier {
    STANDARD,
    GOLD
}
