import django.contrib.auth.validators
import django.contrib.postgres.fields
import django.core.serializers.json
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
import portal.models.calendar
import portal.models.fields
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('username', models.CharField(max_length=64, unique=True, validators=[django.contrib.auth.validators.ASCIIUsernameValidator()])),
                ('name', models.CharField(blank=True, max_length=140)),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='e-mail')),
                ('role', models.CharField(choices=[('viewer', 'Viewer'), ('clerk', 'Clerk'), ('approver', 'Approver'), ('administrator', 'Organisation administrator'), ('operator', 'Operator')], default='viewer', max_length=16)),
                ('accounts', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=35), blank=True, help_text='Null: all accounts.', null=True, size=None)),
                ('is_active', models.BooleanField(default=True, verbose_name='active')),
                ('is_demo', models.BooleanField(default=False, editable=False)),
            ],
            options={
                'ordering': ['username'],
            },
        ),
        migrations.CreateModel(
            name='Holiday',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField(unique=True)),
                ('name', models.CharField(max_length=60)),
                ('every_year', models.BooleanField(default=False, help_text='On this day and month of any year.')),
            ],
            options={
                'ordering': ['date'],
            },
        ),
        migrations.CreateModel(
            name='Organisation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', portal.models.fields.IdentifierField(kind='code', max_length=12, unique=True)),
                ('name', models.CharField(max_length=140)),
                ('bic', portal.models.fields.IdentifierField(db_index=True, kind='bic', max_length=11, verbose_name='BIC')),
                ('lei', portal.models.fields.IdentifierField(blank=True, kind='lei', max_length=20, verbose_name='LEI')),
                ('four_eyes_entry', models.BooleanField(default=False, verbose_name='four-eyes for entry')),
                ('four_eyes_maintenance', models.BooleanField(default=False, verbose_name='four-eyes for maintenance')),
                ('four_eyes_uploads', models.BooleanField(default=False, verbose_name='four-eyes for uploads')),
                ('requires_second_factor', models.BooleanField(default=False, help_text='Its users need an authenticator app or a passkey.', verbose_name='requires a second factor')),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='Reader',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=40, unique=True)),
                ('commit_id', models.BigIntegerField(default=0)),
                ('event_id', models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Step',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=40, unique=True)),
                ('name', models.CharField(max_length=80)),
                ('kind', models.CharField(choices=portal.models.calendar.step_kinds, max_length=40)),
                ('evening_before', models.BooleanField(default=False, help_text='On the business day before.')),
                ('time', models.TimeField(help_text='In Europe/Luxembourg.')),
                ('position', models.PositiveSmallIntegerField(default=0, help_text='Orders steps that have the same time.')),
                ('currencies', django.contrib.postgres.fields.ArrayField(base_field=portal.models.fields.IdentifierField(kind='currency', max_length=3), blank=True, default=list, help_text='For a cut-off, with commas between. Empty: all that no other cut-off names.', size=None)),
            ],
            options={
                'verbose_name': 'timetable step',
                'ordering': ['-evening_before', 'time', 'position', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Depository',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('bic', portal.models.fields.IdentifierField(kind='bic', max_length=11, verbose_name='BIC')),
                ('four_eyes_static_data', models.BooleanField(default=False, help_text="An operator's change to static data, users or tokens, and any upload, waits for a second operator.", verbose_name='four-eyes for static data')),
                ('simulated_now', models.DateTimeField(editable=False, null=True)),
                ('business_date', models.DateField(editable=False)),
                ('phase', models.CharField(choices=[('awaiting_night', 'Before the night cycle'), ('real_time', 'Real-time settlement'), ('closed', 'After the end of day')], editable=False, max_length=16)),
                ('requires_second_factor', models.BooleanField(default=False, help_text='Operators need an authenticator app or a passkey.', verbose_name='requires a second factor')),
            ],
            options={
                'verbose_name_plural': 'depository',
                'constraints': [models.CheckConstraint(condition=models.Q(('id', 1)), name='one_depository')],
            },
        ),
        migrations.CreateModel(
            name='Approval',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('accounts', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=35), blank=True, help_text='Null: all accounts.', null=True, size=None)),
                ('service', models.CharField(choices=[('entry', 'Entry'), ('maintenance', 'Maintenance'), ('uploads', 'Uploads'), ('administration', 'Administration'), ('static_data', 'Static data')], max_length=16)),
                ('action', models.CharField(max_length=40)),
                ('title', models.CharField(max_length=200)),
                ('values', models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('size', models.PositiveIntegerField()),
                ('shown', models.JSONField()),
                ('reason', models.TextField(blank=True)),
                ('requested_at', models.DateTimeField()),
                ('state', models.CharField(choices=[('pending', 'Awaiting approval'), ('approved', 'Approved'), ('refused', 'Approved, not carried out'), ('rejected', 'Rejected'), ('withdrawn', 'Withdrawn')], default='pending', max_length=10)),
                ('decided_at', models.DateTimeField(null=True)),
                ('decision_reason', models.TextField(blank=True)),
                ('outcomes', models.JSONField(default=list)),
                ('decider', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('requester', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
            ],
        ),
        migrations.AddField(
            model_name='user',
            name='organisation',
            field=models.ForeignKey(blank=True, help_text='Empty for an operator.', null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation'),
        ),
        migrations.CreateModel(
            name='PasswordLink',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digest', models.CharField(max_length=64, null=True, unique=True)),
                ('expires_at', models.DateTimeField()),
                ('collector', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('user', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='password_link', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='SavedView',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('listing', models.CharField(max_length=40)),
                ('name', models.CharField(max_length=60)),
                ('query', models.TextField()),
                ('shared', models.BooleanField(default=False)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='SetAsideRecord',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('batch', models.CharField(max_length=40)),
                ('subject_id', models.BigIntegerField()),
                ('part', models.CharField(blank=True, max_length=200)),
                ('subject_label', models.CharField(max_length=200)),
                ('state', models.CharField(choices=[('open', 'Set aside'), ('retrying', 'To be tried again'), ('released', 'Put back'), ('closed', 'Left aside')], default='open', max_length=10)),
                ('error', models.CharField(max_length=500)),
                ('times', models.PositiveIntegerField(default=1)),
                ('set_aside_at', models.DateTimeField()),
            ],
            options={
                'indexes': [models.Index(condition=models.Q(('state', 'released'), _negated=True), fields=['batch'], name='still_set_aside')],
                'constraints': [models.UniqueConstraint(fields=('batch', 'subject_id', 'part'), name='set_aside_once')],
            },
        ),
        migrations.CreateModel(
            name='StoredAnswer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('caller', models.CharField(max_length=40)),
                ('key', models.CharField(max_length=255)),
                ('request_digest', models.CharField(max_length=64)),
                ('status', models.PositiveSmallIntegerField()),
                ('body', models.BinaryField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('caller', 'key'), name='one_answer_a_key')],
            },
        ),
        migrations.CreateModel(
            name='Token',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=60)),
                ('prefix', models.CharField(blank=True, max_length=12)),
                ('digest', models.CharField(max_length=64, null=True, unique=True)),
                ('read_only', models.BooleanField(default=False)),
                ('accounts', django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=35), blank=True, help_text='Null: all accounts.', null=True, size=None)),
                ('created_at', models.DateTimeField()),
                ('expires_on', models.DateField(help_text='Its last day, by the real calendar also in a simulation.', null=True)),
                ('revoked_at', models.DateTimeField(null=True)),
                ('collector', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
            ],
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(max_length=40)),
                ('key', models.CharField(max_length=120, null=True, unique=True)),
                ('title', models.CharField(max_length=200)),
                ('requester', models.JSONField()),
                ('payload', models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('state', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed')], default='queued', max_length=10)),
                ('result', models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder, null=True)),
                ('attempts', models.PositiveIntegerField(default=0)),
                ('request_id', models.CharField(blank=True, default='', max_length=64)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('started_at', models.DateTimeField(null=True)),
                ('finished_at', models.DateTimeField(null=True)),
                ('organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
            ],
            options={
                'indexes': [models.Index(condition=models.Q(('state__in', ['queued', 'running'])), fields=['id'], name='unfinished_jobs'), models.Index(condition=models.Q(('state', 'failed')), fields=['finished_at'], name='failed_jobs')],
            },
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField()),
                ('business_date', models.DateField()),
                ('kind', models.CharField(max_length=40)),
                ('subject_type', models.CharField(max_length=40)),
                ('subject_id', models.BigIntegerField()),
                ('subject_label', models.CharField(max_length=200)),
                ('actor', models.CharField(max_length=100)),
                ('approver', models.CharField(max_length=100)),
                ('channel', models.CharField(choices=[('screen', 'Screen'), ('rest', 'REST'), ('message', 'Message'), ('admin', 'Admin site'), ('system', 'System')], max_length=10)),
                ('reason', models.TextField()),
                ('data', models.JSONField()),
                ('commit_id', models.BigIntegerField(db_default=models.Func(template='pg_current_xact_id()::text::bigint'))),
                ('counterparty', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='portal.organisation')),
                ('organisation', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='portal.organisation')),
            ],
            options={
                'indexes': [models.Index(fields=['subject_id', 'subject_type'], name='event_by_subject'), models.Index(fields=['commit_id', 'id'], name='event_by_commit'), models.Index(fields=['organisation', 'id'], name='event_by_organisation'), models.Index(condition=models.Q(('counterparty__isnull', False)), fields=['counterparty', 'id'], name='event_by_counterparty')],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='event',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='741725813a772cbab252cdbda01428f84b1686e9', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_138f3', table='portal_event', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='event',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='0207c8add8c9afac5ca6f2337b1a232b219e81b0', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_b370e', table='portal_event', when='BEFORE')),
        ),
        migrations.AddConstraint(
            model_name='approval',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('decider', None), ('state', 'pending')), models.Q(('decider', models.F('requester')), ('decider__isnull', False), ('state', 'withdrawn')), models.Q(('decider__isnull', False), ('state__in', ['approved', 'refused', 'rejected']), models.Q(('decider', models.F('requester')), _negated=True)), _connector='OR'), name='four_eyes_are_two_people'),
        ),
        migrations.AddConstraint(
            model_name='user',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('organisation', None), ('role', 'operator')), models.Q(models.Q(('role', 'operator'), _negated=True), ('organisation__isnull', False)), _connector='OR'), name='only_operators_have_no_organisation'),
        ),
        migrations.AddConstraint(
            model_name='user',
            constraint=models.CheckConstraint(condition=models.Q(('accounts', None), models.Q(('role__in', ('administrator', 'operator')), _negated=True), _connector='OR'), name='administrators_have_all_accounts'),
        ),
        migrations.AddConstraint(
            model_name='savedview',
            constraint=models.UniqueConstraint(fields=('user', 'listing', 'name'), name='one_view_a_name'),
        ),
    ]
