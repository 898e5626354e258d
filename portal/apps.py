from portal.wiring import MenuItem, ProductApp


class PortalConfig(ProductApp):
    default = True
    name = "portal"
    verbose_name = "People and calendar"

    api = {
        "organisations": "portal.api.people.Organisations",
        "users": "portal.api.people.Users",
        "tokens": "portal.api.tokens.Tokens",
        "clock": "portal.api.calendar.ClockView",
        "holidays": "portal.api.calendar.Holidays",
        "timetable": "portal.api.calendar.Steps",
        "jobs": "portal.api.work.Jobs",
        "set-aside-records": "portal.api.set_aside.SetAsideRecords",
        "approvals": "portal.api.work.Approvals",
        "journal": "portal.api.work.Journal",
    }
    menu = [
        MenuItem("Approvals", "Approvals", "approvals", count="portal.queries.count_awaiting_approval"),
        MenuItem("Administration", "Audit trail", "audit-trail"),
        MenuItem("Administration", "Jobs", "jobs"),
        MenuItem("Administration", "Set aside", "set-aside-records", "operate", "portal.queries.count_set_aside"),
        MenuItem("Administration", "Users", "users", "administer", "portal.queries.count_links_to_collect"),
        MenuItem("Administration", "API tokens", "tokens", "administer", "portal.queries.count_tokens_to_collect"),
        MenuItem("Administration", "Static data", "admin:index", "operate"),
    ]
    jobs = {
        "step": "portal.services.timetable.run_step",
        "retry_records": "portal.services.retrying.run_retries",
        "action": "portal.services.actions.run_action_job",
        "decisions": "portal.services.actions.run_decisions_job",
        "password_link": "portal.services.passwords.run_mail_job",
        "private_action": "portal.services.actions.run_action_job",
    }
    steps = {"start_of_day": "portal.services.timetable.start_day"}
    actions = {
        "approve": "portal.actions.decisions.APPROVE",
        "reject": "portal.actions.decisions.REJECT",
        "withdraw": "portal.actions.decisions.WITHDRAW",
        "retry-job": "portal.actions.retries.RETRY_JOB",
        "retry-record": "portal.actions.retries.RETRY_RECORD",
        "leave-record": "portal.actions.retries.LEAVE_RECORD",
        "add-user": "portal.actions.administration.ADD_USER",
        "change-user": "portal.actions.administration.CHANGE_USER",
        "deactivate-user": "portal.actions.administration.DEACTIVATE_USER",
        "reactivate-user": "portal.actions.administration.REACTIVATE_USER",
        "renew-password-link": "portal.actions.administration.RENEW_PASSWORD_LINK",
        "issue-token": "portal.actions.administration.GRANT_TOKEN",
        "revoke-token": "portal.actions.administration.REVOKE_TOKEN",
        "static-data": "portal.services.static_requests.CHANGE_STATIC_DATA",
    }
    defaults = ["portal.services.installation.install_calendar"]
    events = {
        "record.created": "Created",
        "record.changed": "Changed",
        "record.deleted": "Deleted",
        "job.retried": "Job tried again",
        "batch.set_aside": "Set aside by a batch",
        "batch.retried": "Set-aside record tried again",
        "batch.left_aside": "Left aside",
        "token.issued": "API token issued",
        "token.collected": "API token's secret shown",
        "password.link_granted": "Password link granted",
        "password.link_collected": "Password link shown",
        "password.link_sent": "Password link sent by e-mail",
        "password.set": "Password set through the link",
        "token.revoked": "API token revoked",
        "approval.requested": "Approval requested",
        "approval.approved": "Request approved",
        "approval.refused": "Request approved, but could not be carried out",
        "approval.rejected": "Request rejected",
        "approval.withdrawn": "Request withdrawn",
    }
    subjects = {"approval": "approval", "job": "job", "set_aside_record": "set-aside-record"}
    subject_rows = {"approval": "portal.queries.approvals", "job": "portal.queries.jobs"}
