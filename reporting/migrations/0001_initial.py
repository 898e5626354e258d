import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Definition',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('report', models.CharField(max_length=40)),
                ('format', models.CharField(max_length=24)),
                ('schedule', models.CharField(choices=[('real_time', 'As it happens'), ('hourly', 'Every hour'), ('daily', 'Every business day'), ('weekly', 'Last business day of the week'), ('monthly', 'Last business day of the month'), ('quarterly', 'Last business day of the quarter'), ('yearly', 'Last business day of the year'), ('netted', "When a month's penalties are netted")], max_length=10)),
                ('update', models.CharField(choices=[('complete', 'Complete'), ('delta', 'Changes only (delta)')], max_length=8)),
                ('business', models.CharField(choices=[('all', 'All'), ('otc', 'OTC only'), ('exchange', 'Exchange trades only')], max_length=8)),
                ('created_at', models.DateTimeField()),
                ('ended_at', models.DateTimeField(null=True)),
                ('after_event', models.BigIntegerField()),
                ('before_event', models.BigIntegerField(null=True)),
                ('listening', models.BooleanField()),
                ('due_at', models.DateTimeField(null=True)),
                ('reported_on', models.DateField(null=True)),
                ('reported', models.BinaryField(default=b'')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
            ],
            options={
                'verbose_name': 'report definition',
            },
        ),
        migrations.CreateModel(
            name='Outgoing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField()),
                ('business_date', models.DateField()),
                ('report', models.CharField(max_length=40)),
                ('type', models.CharField(max_length=12)),
                ('reference', models.CharField(max_length=16)),
                ('related_reference', models.CharField(blank=True, max_length=35)),
                ('summary', models.TextField()),
                ('subject_type', models.CharField(max_length=40)),
                ('subject_id', models.BigIntegerField()),
                ('content', models.TextField(blank=True)),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, to='accounts.account')),
                ('organisation', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, to='portal.organisation')),
            ],
            options={
                'verbose_name': 'outgoing message',
            },
        ),
        migrations.CreateModel(
            name='Statement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('report', models.CharField(max_length=40)),
                ('format', models.CharField(max_length=24)),
                ('business', models.CharField(choices=[('all', 'All'), ('otc', 'OTC only'), ('exchange', 'Exchange trades only')], max_length=8)),
                ('first_day', models.DateField()),
                ('last_day', models.DateField()),
                ('number', models.PositiveIntegerField(null=True)),
                ('made_at', models.DateTimeField(null=True)),
                ('line_count', models.PositiveIntegerField(null=True)),
                ('sha256', models.CharField(blank=True, max_length=64)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
                ('definition', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='reporting.definition')),
                ('job', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, to='portal.job')),
            ],
        ),
        migrations.CreateModel(
            name='Chunk',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('data', models.BinaryField()),
                ('statement', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='chunks', to='reporting.statement')),
            ],
        ),
        migrations.CreateModel(
            name='Webhook',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('url', models.CharField(max_length=500)),
                ('encrypted_secret', models.TextField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('ended_at', models.DateTimeField(null=True)),
                ('delivered_up_to', models.BigIntegerField()),
                ('delivered_at', models.DateTimeField(null=True)),
                ('trying_up_to', models.BigIntegerField(null=True)),
                ('failures', models.PositiveIntegerField(default=0)),
                ('problem', models.CharField(blank=True, max_length=200)),
                ('next_attempt_at', models.DateTimeField()),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
            ],
        ),
        migrations.CreateModel(
            name='AllowedAddress',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('url', models.CharField(help_text='As https://host/path. Paths below it too.', max_length=300, verbose_name='address')),
                ('organisation', models.ForeignKey(help_text='The participant whose webhooks may use it.', on_delete=django.db.models.deletion.PROTECT, to='portal.organisation')),
            ],
            options={
                'verbose_name': 'allowed webhook address',
                'verbose_name_plural': 'allowed webhook addresses',
                'constraints': [models.UniqueConstraint(fields=('url', 'organisation'), name='one_allowance')],
            },
        ),
        migrations.AddIndex(
            model_name='definition',
            index=models.Index(condition=models.Q(('due_at__isnull', False)), fields=['due_at'], name='hourly_definitions'),
        ),
        migrations.AddConstraint(
            model_name='definition',
            constraint=models.UniqueConstraint(condition=models.Q(('ended_at', None)), fields=('account', 'report', 'format', 'schedule', 'update', 'business'), name='one_definition_in_force'),
        ),
        migrations.AddIndex(
            model_name='outgoing',
            index=models.Index(fields=['organisation', 'id'], name='outbox_by_organisation'),
        ),
        migrations.AddIndex(
            model_name='outgoing',
            index=models.Index(fields=['subject_id', 'subject_type'], name='outbox_by_subject'),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='outgoing',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='12344826637792a605bbd0c8bdc46593dbeb5d4b', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_098a8', table='reporting_outgoing', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='outgoing',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='fcc0ef63092a225ced6bf1a5a3d88943a03271a1', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_6b37c', table='reporting_outgoing', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='chunk',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='84a4c87d82e9ccc4affbc0890cf3c720a58b9047', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_fff4a', table='reporting_chunk', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='chunk',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='be7cd4dd7f496263eae29a5a81db2b1ff5dad1dc', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_4be3e', table='reporting_chunk', when='BEFORE')),
        ),
        migrations.AddConstraint(
            model_name='webhook',
            constraint=models.UniqueConstraint(condition=models.Q(('ended_at', None)), fields=('organisation', 'url'), name='one_webhook_an_address'),
        ),
    ]
