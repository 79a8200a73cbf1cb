# Part of every check script: comparing and reporting. This first paragraph is not copied.
# ruff: noqa: F821

agreements, differences = [], []


def compare(what, stated, found):
    agreements.append(stated == found)
    if stated != found:
        differences.append(what)
        print(f"DIFFERENT: {what}: Guardspace has {stated}, but {LIBRARY} finds {found}.")


def report(topic):
    print(f"{agreements.count(True)} of {len(agreements)} values agree: {topic}", flush=True)
    agreements.clear()


def conclude():
    print(f"{LIBRARY} {'DISAGREES' if differences else 'agrees'} with Guardspace.")
    if differences:
        raise SystemExit("Some values differ.")


def row_degrees(M):
    return [max(i for i in range(len(M)) if any(M[i][r])) for r in range(len(M[0]))]


def check_product(G):
    """Every coefficient of H(z) G(z) must be 0."""
    for t in range(len(H) + len(G) - 1):
        lags = [i for i in range(len(H)) if 0 <= t - i < len(G)]
        for r in range(len(H[0])):
            for c in range(len(G[0][0])):
                left = [x for i in lags for x in H[i][r]]
                right = [row[c] for i in lags for row in G[t - i]]
                compare(f"z^{t} in entry ({r + 1}, {c + 1}) of H(z) G(z)", 0, dot(left, right))
