"""The Data tab: raw against treated values, the findings, and the user's edits."""
