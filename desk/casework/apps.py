from portal.wiring import MenuItem, ProductApp

HERE = "desk.casework"


class CaseworkConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {"comments": f"{HERE}.api.Comments", "assignments": f"{HERE}.api.Assignments"}
    menu = [MenuItem("Settlement", "Assigned to me", "assigned-to-me", "instruct")]
    actions = {"assign": f"{HERE}.actions.ASSIGN"}
    extensions = {
        "instruction.side_panels": [f"{HERE}.views.panel"],
        "columns:instructions": [f"{HERE}.views.ASSIGNEE"],
        "filters:instructions": [f"{HERE}.filters.for_instructions"],
        "actions:instructions": [f"{HERE}.actions.NAME"],
    }
